/** The window: one sub-package per screen. */
@NullMarked
package org.apipilot.ui;

import org.jspecify.annotations.NullMarked;
