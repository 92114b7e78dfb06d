// Sobol's first two dimensions, shuffled and Owen-scrambled afresh for every pair that a path needs, after Burley.

uint mixBits(uint x) {
    x = (x ^ x >> 16) * 0x21F0AAAD;
    x = (x ^ x >> 15) * 0x735A2D97;
    return x ^ x >> 15;
}

float unitFloat(uint bits) { return (bits >> 8) / 16777216.0; }

// Flips each bit by a hash of the bits below it.
uint scramble(uint x, uint seed) {
    x ^= x * 0x3D20ADEA;
    x = (x + seed) * (seed >> 16 | 1);
    x ^= x * 0x05526C56;
    return x ^ x * 0x53A22864;
}

vec2 sobolPair(uint index, uint seed) {
    index = bitfieldReverse(scramble(bitfieldReverse(index), mixBits(seed)));
    // The second dimension's matrix is Pascal's triangle, modulo 2.
    uint second = index ^ index >> 16;
    second ^= (second & 0xFF00FF00) >> 8;
    second ^= (second & 0xF0F0F0F0) >> 4;
    second ^= (second & 0xCCCCCCCC) >> 2;
    second ^= (second & 0xAAAAAAAA) >> 1;
    return vec2(unitFloat(bitfieldReverse(scramble(index, mixBits(seed ^ 0x68BC21EB)))),
                unitFloat(bitfieldReverse(scramble(second, mixBits(seed ^ 0x02E5BE93)))));
}

// Decides between two by a number from 0 to 1, and stretches what is left of it to that range again.
bool choose(inout float random, float chance) {
    bool chosen = random < chance;
    random = min(chosen ? random / chance : (random - chance) / (1 - chance), 0.9999999);
    return chosen;
}
