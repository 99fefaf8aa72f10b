/** Integer cost tables, and the scans over one line of them. Not part of the public API. */
package org.keycell.internal.table;
