/** Brings the rows of each instance together from tables of any size. */
package org.keycell.internal.grouping;
