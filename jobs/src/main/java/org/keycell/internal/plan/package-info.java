/**
 * From a study and what its folder already holds, to the tasks that remain. Not part of the public
 * API.
 */
package org.keycell.internal.plan;
