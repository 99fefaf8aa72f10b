/**
 * The output tables. Each is declared once, as a record whose components are its columns. The
 * columns are a public contract; these classes are not.
 */
package org.keycell.internal.rows;
