/** Seeded instance families. Not part of the public API, but their instances never change. */
package org.keycell.internal.generate;
