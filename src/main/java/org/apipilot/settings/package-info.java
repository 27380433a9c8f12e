/** What the tester has chosen for a session. */
@NullMarked
package org.apipilot.settings;

import org.jspecify.annotations.NullMarked;
