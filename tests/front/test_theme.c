/* Every colour can be read on the backgrounds that its theme is for. */
#include "support.h"

#include "screen/theme.h"

#include <math.h>

/* Relative luminance and contrast, as the Web Content Accessibility Guidelines define them. */
static double luminance(uint32_t rgb) {
    static const double weights[] = {0.0722, 0.7152, 0.2126};
    double sum = 0;
    for (int i = 0; i < 3; i++, rgb >>= 8) {
        double level = (rgb & 0xFF) / 255.0;
        sum += weights[i] * (level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4));
    }
    return sum;
}

static void assert_legible(Theme theme, uint32_t background, double least) {
    for (ss_style style = 0; style < SS_STYLE_COUNT; style++) {
        Look look = theme_look(theme, 256, style, false);
        double ink = luminance(theme_ink(theme, look)) + 0.05, paper = luminance(background) + 0.05;
        if (look.colour != NO_COLOUR && fmax(ink / paper, paper / ink) < least)
            fail_msg("style %d of theme %d is too faint on #%06x", style, theme, background);
    }
}

static void each_theme_has_contrast_on_its_background(void **state) {
    (void)state;
    assert_legible(THEME_DARK, 0x000000, 4.5);
    assert_legible(THEME_DARK, theme_background(THEME_DARK), 4.5);
    assert_legible(THEME_LIGHT, 0xFFFFFF, 4.5);
    assert_legible(THEME_EITHER, 0x000000, 3.5);
    assert_legible(THEME_EITHER, 0xFFFFFF, 3.5);
}

static void eight_colours_keep_clear_of_the_pale_ones(void **state) {
    (void)state;
    enum { GREEN = 2, YELLOW = 3, CYAN = 6 };
    for (ss_style style = 0; style < SS_STYLE_COUNT; style++) {
        for (int light = 0; light < 2; light++) {
            int colour = theme_look(light ? THEME_LIGHT : THEME_EITHER, 8, style, false).colour;
            assert_true(colour != GREEN && colour != YELLOW && colour != CYAN);
        }
        assert_int_equal(theme_look(THEME_MONO, 256, style, false).colour, NO_COLOUR);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_theme_has_contrast_on_its_background),
        cmocka_unit_test(eight_colours_keep_clear_of_the_pale_ones),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
