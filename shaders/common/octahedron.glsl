// An octahedron, opened out flat.
vec2 foldNormal(vec3 n) {
    n /= max(abs(n.x) + abs(n.y) + abs(n.z), 1e-20);
    return n.z >= 0 ? n.xy : (1 - abs(n.yx)) * (step(0, n.xy) * 2 - 1);
}

vec3 unfoldNormal(vec2 folded) {
    vec3 n = vec3(folded, 1 - abs(folded.x) - abs(folded.y));
    n.xy -= max(-n.z, 0) * (step(0, n.xy) * 2 - 1);
    return normalize(n);
}
