/** Makes a part: runs, optimal plans and their tallies. Not part of the public API. */
package org.keycell.internal.work;
