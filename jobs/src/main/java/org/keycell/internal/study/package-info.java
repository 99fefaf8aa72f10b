/** The study file: what it can say, and how it is read and checked. Not part of the public API. */
package org.keycell.internal.study;
