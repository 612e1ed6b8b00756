package io.github.ozaki4j.internal.kernels;

import java.math.BigInteger;

/**
 * What a window costs on an engine.
 *
 * @param widestWindow how far the window could grow at that cost, within the same scheme
 */
public record Coverage(int gemms, BigInteger widestWindow) {}
