/** The window around the screens: menus, the phase bar, the side bar and notices. */
@NullMarked
package org.apipilot.ui.shell;

import org.jspecify.annotations.NullMarked;
