/** The researcher's screen: what models proposed, and what execution made of it. */
@NullMarked
package org.apipilot.ui.hallucinations;

import org.jspecify.annotations.NullMarked;
