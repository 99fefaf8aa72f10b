/** Takes one instance to its optimum. */
package org.keycell.internal.solve;
