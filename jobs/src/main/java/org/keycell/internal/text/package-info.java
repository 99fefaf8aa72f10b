/** Text for people: messages, aligned tables and CSV. Not part of the public API. */
package org.keycell.internal.text;
