/** The workflows screen: the best ways to each operation, to run and replay. */
@NullMarked
package org.apipilot.ui.workflows;

import org.jspecify.annotations.NullMarked;
