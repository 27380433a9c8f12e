/** The data screen: the pool of values, the lessons learnt, and what the session created. */
@NullMarked
package org.apipilot.ui.data;

import org.jspecify.annotations.NullMarked;
