/** What all view models share: the open session as observable values, the selection, and the way off the UI thread. */
@NullMarked
package org.apipilot.ui.state;

import org.jspecify.annotations.NullMarked;
