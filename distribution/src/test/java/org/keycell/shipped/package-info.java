/**
 * Tests of {@code keycell.jar} and its launcher as they ship, read back by DuckDB rather than
 * Spark.
 */
package org.keycell.shipped;
