/** Cuts the work that a folder lacks into tasks. */
package org.keycell.internal.schedule;
