/** What may be sent: filters, held operations and the write mode. */
@NullMarked
package org.apipilot.safety;

import org.jspecify.annotations.NullMarked;
