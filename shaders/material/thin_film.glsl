// Interference in a thin film, after Belcour and Barla: the Airy sum as a Fourier series, whose terms fade as the
// film grows too thick for each of the eye's three bands to keep in phase.

vec3 reflectanceBetween(vec3 inner, float outer) {
    vec3 amplitude = (inner - outer) / (inner + outer);
    return amplitude * amplitude;
}

// `thickness` is in nanometres, over a base that would reflect `baseF0` in air.
vec3 thinFilmReflectance(float cosine, float filmIor, float thickness, vec3 baseF0) {
    // Centre and spread of red, green and blue, in radians of phase for each nanometre of path.
    const vec3 kWavenumber = 2 * kPi / vec3(612, 540, 452);
    const vec3 kSpread = kWavenumber * vec3(0.034, 0.046, 0.047);

    float ior = mix(1, filmIor, smoothstep(0, 1, thickness));
    float cosineInFilm = sqrt(max(1 - (1 - cosine * cosine) / (ior * ior), 0));
    vec3 root = sqrt(clamp(baseF0, 0, 0.9999));
    vec3 baseIor = (1 + root) / (1 - root);

    vec3 top = mix(reflectanceBetween(vec3(ior), 1), vec3(1), schlickWeight(cosine) * smoothstep(0, 1, thickness));
    vec3 bottom = mix(reflectanceBetween(baseIor, ior), vec3(1), schlickWeight(cosineInFilm));
    vec3 through = 1 - top;
    vec3 roundTrip = min(top * bottom, 0.9999);
    vec3 returned = through * through * bottom / (1 - roundTrip);

    // Reflecting off a denser medium turns the wave over.
    vec3 turn = sqrt(roundTrip) * sign(baseIor - ior) * sign(1 - ior);
    float path = 2 * ior * thickness * cosineInFilm;
    vec3 reflectance = top + returned;
    vec3 weight = 2 * (returned - through);
    for (int order = 1; order <= 2; ++order) {
        weight *= turn;
        vec3 blur = order * path * kSpread;
        reflectance += weight * cos(order * path * kWavenumber) * exp(-0.5 * blur * blur);
    }
    return clamp(reflectance, 0, 1);
}
