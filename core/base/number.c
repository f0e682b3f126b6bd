#include "base/number.h"

#include <math.h>
#include <string.h>

void number_from_word(mpz_t number, uint64_t word) {
    mpz_import(number, 1, 1, sizeof word, 0, 0, &word);
}

bool number_to_word(const mpz_t number, uint64_t *word) {
    if (mpz_sgn(number) < 0 || mpz_sizeinbase(number, 2) > 64)
        return false;
    *word = 0;
    mpz_export(word, NULL, 1, sizeof *word, 0, 0, number);
    return true;
}

bool number_parse(Machine *machine, Slice digits, mpz_t number) {
    char *plain = memory_alloc(&machine->memory, digits.size + 1);
    if (!plain)
        return false;
    size_t size = 0;
    for (size_t i = 0; i < digits.size; i++)
        if (digits.at[i] >= (size ? '0' : '1') && digits.at[i] <= '9')
            plain[size++] = digits.at[i];
    plain[size] = '\0';
    bool affordable = machine_afford_bits(machine, (uint64_t)size * 3322 / 1000);
    if (affordable)
        mpz_set_str(number, size ? plain : "0", 10);
    memory_free(&machine->memory, plain);
    return affordable;
}

bool number_print(Machine *machine, const mpz_t number, Buffer *digits) {
    size_t size = mpz_sizeinbase(number, 10) + 2;
    if (!machine_afford_bits(machine, mpz_sizeinbase(number, 2)) ||
        !machine_spend(machine, 8 * (uint64_t)size) ||
        !LIST_RESERVE(&machine->memory, *digits, size))
        return false;
    digits->count += strlen(mpz_get_str(digits->items + digits->count, 10, number));
    return true;
}

void number_describe_roughly(ss_text *text, ss_style style, double mantissa, uint64_t exponent) {
    /* Past this, a double no longer tells the leading digits. */
    if (exponent > (uint64_t)1 << 40) {
        ss_text_format(text, style, "≈2^%.3g", (double)exponent);
        return;
    }
    double logarithm = log10(fabs(mantissa)) + (double)exponent * log10(2);
    double power = floor(logarithm + 1e-4);
    double leading = floor(pow(10, logarithm - power) * 100 + 0.5) / 100;
    ss_text_format(text, style, "≈%.2fe%.0f", copysign(fmin(leading, 9.99), mantissa), power);
}

enum { MOST_DIGITS = 4096 };

/* Appends the prefix and digits if they fit in `room`. */
static bool describe_in_base(ss_text *text, ss_style style, const char *prefix, const mpz_t number,
                             int base, size_t room) {
    char digits[MOST_DIGITS + 2];
    if (mpz_sizeinbase(number, base) > MOST_DIGITS)
        return false;
    mpz_get_str(digits, base, number);
    if (strlen(prefix) + strlen(digits) > room)
        return false;
    ss_text_add(text, SS_FAINT, prefix);
    ss_text_add(text, style, digits);
    return true;
}

void number_describe(ss_text *text, ss_style style, const mpz_t number, size_t width) {
    if (describe_in_base(text, style, "", number, 10, MAX(width, 9)))
        return;
    long exponent;
    double mantissa = mpz_get_d_2exp(&exponent, number);
    number_describe_roughly(text, style, mantissa, (uint64_t)exponent);
}

void number_describe_bases(ss_text *text, const mpz_t number, size_t width) {
    size_t start = text->column;
    number_describe(text, SS_STRONG, number, width);
    ss_text character = text_like(text);
    if (mpz_cmp_ui(number, 9) >= 0 && mpz_cmp_ui(number, 127) < 0) {
        char byte = (char)mpz_get_ui(number);
        if (byte >= ' ' || byte == '\n' || byte == '\t' || byte == '\r') {
            ss_text_add(&character, SS_FAINT, " = ");
            text_add_byte(&character, SS_LITERAL, (uint32_t)byte);
        }
    }
    for (int base = 2; base <= 16 && mpz_sgn(number) >= 0; base *= 8) {
        size_t used = text->column - start + character.column;
        describe_in_base(text, SS_PLAIN, base == 2 ? " = 0b" : " = 0x", number, base,
                         width > used ? width - used : 0);
    }
    text_append(text, &character);
    ss_text_free(&character);
}
