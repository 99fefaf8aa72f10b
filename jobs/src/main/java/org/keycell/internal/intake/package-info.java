/**
 * The one way from the names that a user gives to instances: listing files, opening them, and
 * handing on what they hold.
 */
package org.keycell.internal.intake;
