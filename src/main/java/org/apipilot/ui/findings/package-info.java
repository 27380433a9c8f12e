/** The findings screen: distinct faults, each with its reproducer. */
@NullMarked
package org.apipilot.ui.findings;

import org.jspecify.annotations.NullMarked;
