/** The Spark jobs. The only package that knows Spark; not part of the public API. */
package org.keycell.internal.spark;
