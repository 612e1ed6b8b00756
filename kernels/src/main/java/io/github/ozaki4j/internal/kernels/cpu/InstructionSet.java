package io.github.ozaki4j.internal.kernels.cpu;

/** The instruction sets that have kernels, fastest first, numbered as in bridge.c. */
enum InstructionSet {
  AVX512_VNNI("avx512-vnni", 0, Residues.BYTES),
  AVX_VNNI("avx-vnni", 1, Residues.BYTES),
  AVX2("avx2", 2, Residues.SHORTS);

  final String label;
  final int number;
  final Residues residues;

  InstructionSet(String label, int number, Residues residues) {
    this.label = label;
    this.number = number;
    this.residues = residues;
  }
}
