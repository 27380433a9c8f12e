/** The review screen: the queue of proposed edges and the tester's decisions. */
@NullMarked
package org.apipilot.ui.review;

import org.jspecify.annotations.NullMarked;
