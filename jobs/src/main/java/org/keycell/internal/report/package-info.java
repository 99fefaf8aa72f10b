/** What people read of a finished study, made from its tables. Not part of the public API. */
package org.keycell.internal.report;
