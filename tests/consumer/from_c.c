#include <sconce/sconce.h>

#include <stdio.h>

int main(void) {
    const sconce_renderer_desc desc = {.size = sizeof desc, .width = 1, .height = 1};
    const sconce_camera camera = {.size = sizeof camera, .eye = {0, 0, 1}};
    const sconce_quad quad = {.size = sizeof quad, .width = 1, .height = 1, .color = 0x336699FF};
    sconce_renderer* renderer = NULL;
    uint8_t pixel[4] = {0};
    if (sconce_create(&desc, &renderer) || sconce_begin_frame(renderer, &camera) || sconce_push_quad(renderer, &quad) ||
        sconce_end_frame(renderer) || sconce_read_pixels(renderer, pixel, sizeof pixel)) {
        puts(sconce_last_error());
    }
    sconce_destroy(renderer);
    printf("%02x%02x%02x\n", pixel[0], pixel[1], pixel[2]);
    return 0;
}
