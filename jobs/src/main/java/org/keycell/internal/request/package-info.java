/**
 * What a user asks for and why it may be refused, as values. Each front end fills one table of
 * options, and spells the options of a remedy in its own way.
 */
package org.keycell.internal.request;
