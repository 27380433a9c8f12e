/** What a correct server's answers have in common. A rule judges exchanges and sends nothing, so a replay can use it too. */
@NullMarked
package org.apipilot.behaviour.rule;

import org.jspecify.annotations.NullMarked;
