/** The request editor, in which the tester sends requests by hand and chains them into workflows. */
@NullMarked
package org.apipilot.ui.editor;

import org.jspecify.annotations.NullMarked;
