/** Random instances, and slow, literal solvers that share no code with the ones under test. */
package org.keycell.reference;
