/** The traffic screen: the log of every request. */
@NullMarked
package org.apipilot.ui.traffic;

import org.jspecify.annotations.NullMarked;
