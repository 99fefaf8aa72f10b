/**
 * What the input files hold, found before any solving, and whether a stored folder still fits them.
 */
package org.keycell.internal.scan;
