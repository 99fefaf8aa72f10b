/**
 * The commands. Their names, flags and exit statuses are a public contract; these classes are not.
 */
package org.keycell.internal.cli;
