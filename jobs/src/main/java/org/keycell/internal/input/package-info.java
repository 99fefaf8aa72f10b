/** Readers that turn files into instances, with no Spark. Not part of the public API. */
package org.keycell.internal.input;
