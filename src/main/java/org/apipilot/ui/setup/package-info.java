/** The set-up form of a session, and the sheet that asks for credentials. */
@NullMarked
package org.apipilot.ui.setup;

import org.jspecify.annotations.NullMarked;
