// Chooses directions in proportion to the lobes of material/brdf.glsl.

// How often each is chosen.
struct Odds {
    // Sheen too.
    float diffuse;
    float specular;
    float clearcoat;
    float translucent;
    float transmitted;
};

Odds oddsOf(Lobes lobes) {
    // A highlight's light is gathered from few directions, so it gets more samples than its albedo alone would earn.
    Odds odds = Odds(largest(lobes.diffuse) + (has(kSheen) ? largest(lobes.sheen) : 0), 2 * largest(lobes.specular), has(kClearcoat) ? 2 * lobes.clearcoat : 0,
                     has(kDiffuseTransmission) ? largest(lobes.diffuseTransmitted) : 0, has(kTransmission) ? largest(lobes.transmitted) : 0);
    float total = max(odds.diffuse + odds.specular + odds.clearcoat + odds.translucent + odds.transmitted, 1e-20);
    return Odds(odds.diffuse / total, odds.specular / total, odds.clearcoat / total, odds.translucent / total, odds.transmitted / total);
}

float reflectionPdf(vec3 eye, vec3 light, vec2 alpha) {
    return ggxDistribution(normalize(eye + light), alpha) / (2 * (eye.z + ggxExtent(eye, alpha)));
}

// Per steradian, of the directions that scatter() gives any light for. Refraction into a volume is not among them.
float scatterPdf(Surface s, Odds odds, bool thin, vec3 toEye, vec3 toLight) {
    mat3 frame = shadingFrame(s);
    vec3 eye = inFrame(frame, toEye);
    vec3 light = toLight * frame;
    float pdf = 0;
    if (light.z > 0) {
        pdf = odds.diffuse * light.z / kPi + odds.specular * reflectionPdf(eye, light, alphaOf(s));
    } else if (has(kTransmission | kDiffuseTransmission)) {
        light.z = -light.z;
        pdf = odds.translucent * light.z / kPi + (thin ? odds.transmitted * reflectionPdf(eye, light, thinWallAlpha(s)) : 0);
    }
    if (has(kClearcoat) && dot(s.clearcoatNormal, toLight) > 0) {
        mat3 coat = frameAround(s.clearcoatNormal, vec3(0));
        pdf += odds.clearcoat * reflectionPdf(inFrame(coat, toEye), toLight * coat, clearcoatAlpha(s));
    }
    return pdf;
}

// Zero when the direction is lost under the surface. With `refracts`, it is instead a microfacet of a volume.
vec3 sampleLobes(Surface s, Odds odds, bool thin, vec3 toEye, vec2 random, out bool refracts) {
    bool transmitted = has(kTransmission) && choose(random.x, odds.transmitted);
    float left = max(1 - odds.transmitted, 1e-20);
    bool translucent = has(kDiffuseTransmission) && !transmitted && choose(random.x, odds.translucent / left);
    left = max(left - odds.translucent, 1e-20);
    bool coated = has(kClearcoat) && !transmitted && !translucent && choose(random.x, odds.clearcoat / left);
    left = max(left - odds.clearcoat, 1e-20);
    bool matte = translucent || (!transmitted && !coated && choose(random.x, odds.diffuse / left));
    refracts = transmitted && !thin;

    mat3 frame = coated ? frameAround(s.clearcoatNormal, vec3(0)) : shadingFrame(s);
    vec3 eye = inFrame(frame, toEye);
    // The normals that a hemisphere shows from above follow the cosine.
    vec3 facet = sampleVisibleNormal(matte ? vec3(0, 0, 1) : eye, matte ? vec2(1) : coated ? clearcoatAlpha(s) : transmitted && thin ? thinWallAlpha(s) : alphaOf(s), random);
    vec3 light = matte || refracts ? facet : reflect(-eye, facet);
    return light.z > 0 ? frame * (light * vec3(1, 1, translucent || (transmitted && thin) ? -1 : 1)) : vec3(0);
}
