/** The concerns around sending a request, each a link in the sender's chain. */
@NullMarked
package org.apipilot.interceptor;

import org.jspecify.annotations.NullMarked;
