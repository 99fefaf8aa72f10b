/** What the jobs need of Spark: running tasks, and grouping what they emit. */
package org.keycell.internal.task;
