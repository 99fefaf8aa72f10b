/**
 * Statistics of stored runs. Tallies can be merged in any order with the same result, to the last
 * bit, so no figure depends on how a study was cut into tasks. Not part of the public API.
 */
package org.keycell.internal.stats;
