/**
 * The output folder: Parquet files, the manifest, and the protocol that keeps them whole through
 * crashes, on any Hadoop file system. Not part of the public API.
 */
package org.keycell.internal.store;
