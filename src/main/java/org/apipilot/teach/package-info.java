/** What the tester brings to a run: requests sent by hand, recorded examples, and workflows of their own. */
@NullMarked
package org.apipilot.teach;

import org.jspecify.annotations.NullMarked;
