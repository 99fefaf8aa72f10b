/**
 * Benchmarks, each a ratio of two things that are measured side by side. Start them with {@code
 * benchmarks/run}.
 */
package org.keycell.bench;
