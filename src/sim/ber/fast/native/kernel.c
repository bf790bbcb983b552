/* The core's min-sum on a vector of frames, and the noise for them, as a Node add-on for x86-64. It follows the steps of
   ../step-list.ts as ../assembly does, and gives the same bytes. Addresses are offsets into one memory, which decoder.ts lays out. */
#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

/* Operators do the rest, but C has none for what is named through these. */
#if defined __AVX512BW__
#define LANES 64
#define OP(name, a, b) _mm512_##name((__m512i)(a), (__m512i)(b))
#define SIZE(a) _mm512_abs_epi8((__m512i)(a))
#define SIGNED(a, sign) _mm512_mask_sub_epi8((__m512i)(a), _mm512_movepi8_mask((__m512i)(sign)), (__m512i){0}, (__m512i)(a))
#define REPEATED(part) _mm512_broadcast_i32x4((__m128i)(part))
#elif defined __AVX2__
#define LANES 32
#define OP(name, a, b) _mm256_##name((__m256i)(a), (__m256i)(b))
#define SIZE(a) _mm256_abs_epi8((__m256i)(a))
#define SIGNED(a, sign) OP(sign_epi8, a, (sign) | 1)
#define REPEATED(part) _mm256_broadcastsi128_si256((__m128i)(part))
#else
#define LANES 16
#define OP(name, a, b) _mm_##name((__m128i)(a), (__m128i)(b))
#define SIZE(a) _mm_abs_epi8((__m128i)(a))
#define SIGNED(a, sign) OP(sign_epi8, a, (sign) | 1)
#define REPEATED(part) (part)
#endif

#define VECTOR(bytes) __attribute__((vector_size(bytes), may_alias))
typedef int8_t Bytes VECTOR(LANES);
typedef uint8_t Sizes VECTOR(LANES);
typedef int16_t Words VECTOR(LANES);
typedef int32_t Flags VECTOR(LANES);
typedef int8_t Part VECTOR(16);
typedef uint32_t Draws VECTOR(64);

#define AT(type, address) ((type *)(memory + (address)))
#define INLINE static inline __attribute__((always_inline))

INLINE Sizes every(uint32_t value) { return (Sizes){0} + (uint8_t)value; }
INLINE Bytes flag(uint32_t word) { return (Bytes)((Flags){0} + (int32_t)word); }
INLINE Sizes lesser(Sizes a, Sizes b) { return (Sizes)OP(min_epu8, a, b); }
INLINE Sizes size_of(Bytes a) { return (Sizes)SIZE(a); }
INLINE Bytes less(Bytes a, Bytes b) { return (Bytes)OP(subs_epi8, a, b); }
INLINE Bytes chosen(Bytes mask, Bytes yes, Bytes no) { return no ^ ((no ^ yes) & mask); }
/* Each lane takes the byte of `part` that it names, or 0 if it is negative. */
INLINE Bytes picked(Part part, Bytes index) { return (Bytes)OP(shuffle_epi8, REPEATED(part), index); }

/* ---- Decoding. Memory sets the pace, so a sum that cannot pass 127 takes a byte. The others, from `wide` on, take two. ---- */

typedef struct {
  uint32_t steps, steps_end, answers, scratch, keep, dirty, counts, wide, table, clip, ceiling;
} Core;

/* Of every 16 lanes, the first half has eight and the second the others. */
typedef struct {
  Words low, high;
} Wide;

/* A stale edge: the Q that it will be asked, its new answer, and the answer that the sum holds. */
typedef struct {
  Bytes question, answer, held;
} Stale;

/* A fresh edge of the check at hand: Q and S. */
typedef struct {
  Bytes question, sum;
} Fresh;

/* What is known of a check's questions. */
typedef struct {
  Sizes least, second;
  Bytes signs;
} Check;

INLINE Bytes cut(Wide a) { return (Bytes)OP(packs_epi16, a.low, a.high); }
INLINE Wide plus(Wide a, Bytes b) { return (Wide){a.low + ((Words)OP(unpacklo_epi8, b, b) >> 8), a.high + ((Words)OP(unpackhi_epi8, b, b) >> 8)}; }

/* A sum, cut to a byte. Less an answer, that is still past the end of the table, so nothing is lost. */
INLINE Bytes sum_at(uint8_t *memory, uint32_t wide, uint32_t address) { return address < wide ? *AT(Bytes, address) : cut(*AT(Wide, address)); }

/* Adds to a sum, and returns it as `sum_at` does. */
INLINE Bytes add_to(uint8_t *memory, uint32_t wide, uint32_t address, Bytes change) {
  return address < wide ? (*AT(Bytes, address) += change) : cut(*AT(Wide, address) = plus(*AT(Wide, address), change));
}

/* The answer for a magnitude, from a table of 128. */
INLINE Bytes weakened(const Part *table, uint32_t clip, Sizes size) {
  Sizes index = lesser(size, every(clip));
#if LANES == 64 && defined __AVX512VBMI__
  return (Bytes)_mm512_permutex2var_epi8(((const __m512i *)table)[0], (__m512i)index, ((const __m512i *)table)[1]);
#else
  Bytes answer = {0};
  for (uint32_t part = 0; part <= clip / 16; part++, index -= 16) answer |= picked(table[part], (Bytes)OP(adds_epu8, index, every(112)));
  return answer;
#endif
}

INLINE void ask(Check *check, Bytes question) {
  check->second = lesser(check->second, (Sizes)OP(max_epu8, check->least, size_of(question)));
  check->least = lesser(check->least, size_of(question));
  check->signs ^= question;
}

INLINE Bytes answer_to(const Check *check, Bytes usual, Bytes change, Bytes question) {
  const Bytes size = usual ^ (change & (size_of(question) == check->least));
  return (Bytes)SIGNED(size, check->signs ^ question);
}

/* Takes the parities of a check in the sign bits, and hands them on. */
INLINE Bytes counted(uint8_t *memory, uint32_t counts, Bytes parity) {
  if (counts != 0)
    for (int i = 0; i < LANES; i++) AT(uint16_t, counts)[i] += parity[i] < 0;
  return parity;
}

/* Leaves a negative byte for each frame whose iteration was not clean. */
static void iterate(uint8_t *memory, const void *arguments) {
  const Core core = *(const Core *)arguments;
  const Bytes keep = *AT(Bytes, core.keep);
  Bytes *held = AT(Bytes, core.answers), dirty = {0};

  for (const uint32_t *step = AT(uint32_t, core.steps); step < AT(uint32_t, core.steps_end);) {
    const uint32_t *fresh = step + 4, *stale = fresh + step[0] / 4, *updates = stale + step[1] / 4;
    const int is_alone = step[0] + 3 * step[1] == 12;
    Bytes *const parity_record = AT(Bytes, step[3]);
    step = updates + step[2] / 4;

    Check check = {every(255), every(255), {0}};
    Fresh *edge = AT(Fresh, core.scratch);
    const Bytes *old = held;
    for (const uint32_t *at = fresh; at < stale; at += 3, edge++) {
      __builtin_prefetch(memory + at[2]);
      __builtin_prefetch(memory + (at[2] | 64));
      __builtin_prefetch(old + 32);
      const Bytes sum = sum_at(memory, core.wide, at[0]), question = less(sum, *old++ & keep);
      *edge = (Fresh){question, sum};
      ask(&check, question);
    }
    for (const uint32_t *at = stale; at < updates; at++) ask(&check, AT(Stale, *at)->question);
    const Part *const table = AT(Part, core.table);
    const Bytes usual = weakened(table, core.clip, check.least);
    const Bytes change = usual ^ (is_alone ? (Bytes)every(core.ceiling) : weakened(table, core.clip, check.second));

    Bytes parity = {0};
    edge = AT(Fresh, core.scratch);
    for (const uint32_t *at = fresh; at < stale; at += 3, edge++, held++) {
      const Bytes answer = answer_to(&check, usual, change, edge->question);
      const Bytes sum = at[0] < core.wide ? (*AT(Bytes, at[0]) = edge->question + answer) : add_to(memory, 0, at[0], answer - (*held & keep));
      dirty |= (sum ^ edge->sum) & flag(at[1]);
      parity ^= sum;
      *held = answer;
    }
    if (stale == updates) dirty |= counted(memory, core.counts, parity);
    else *parity_record = parity;
    for (const uint32_t *at = stale; at < updates; at++) AT(Stale, *at)->answer = answer_to(&check, usual, change, AT(Stale, *at)->question);

    for (const uint32_t *at = updates; at < step; at += 5) {
      Stale *const record = AT(Stale, at[1]);
      const Bytes before = sum_at(memory, core.wide, at[0]), earlier = record->held & (keep | flag(at[2] == 0 ? at[3] : 0));
      record->question = less(before, earlier);
      if (at[2] == 0) continue;
      const Bytes sum = add_to(memory, core.wide, at[0], (record->held = record->answer) - earlier);
      dirty |= (sum ^ before) & flag(at[3]);
      dirty |= counted(memory, core.counts, (*AT(Bytes, at[2]) ^= sum) & flag(at[4]));
    }
  }
  *AT(Bytes, core.dirty) = dirty;
}

/* ---- Frames. They are made in batches of 16, column by column, so that a shuffle takes them to any lanes. ---- */

/* Eight columns of a batch. Here and below, a byte that stands for eight columns has the first in its highest bit. */
typedef struct {
  Part values[8], truth;
} Octet;

/* Eight columns of the lanes: the codewords under way, and the codewords, decisions and any ties that count before the last exchange. */
typedef struct {
  Bytes truth, old_truth, ones, ties;
} Outcome;

/* `picks` has for each of the batches a vector that names the frame for each lane, or is negative. */
typedef struct {
  uint32_t length, wide, sums, outcomes, counted, ties, copies, copies_end, wrong, picks, batch_count, batches[];
} Exchange;

/* Notes every lane's decisions, leaves a byte that is not 0 for each that is wrong, and puts new frames in the picked lanes. */
static void exchange(uint8_t *memory, const void *arguments) {
  const Exchange job = *(const Exchange *)arguments;
  const uint32_t *const batches = ((const Exchange *)arguments)->batches, *const sums = AT(uint32_t, job.sums);
  const Bytes *const picks = AT(Bytes, job.picks);
  Bytes is_new = {0}, wrong = {0};
  for (size_t k = 0; k < job.batch_count; k++) is_new |= picks[k] >= 0;
  const Wide is_wide_new = plus((Wide){{0}, {0}}, is_new);

  for (size_t octet = 0; octet < job.length / 8; octet++) {
    Bytes values[9] = {{0}};
    Sizes ones = {0}, ties = {0};
    for (size_t k = 0; k < job.batch_count; k++)
      for (size_t i = 0; i < 9; i++) values[i] |= picked(AT(Part, batches[k])[9 * octet + i], picks[k]);
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++) {
      const uint32_t address = sums[8 * octet + i];
      const Bytes sum = sum_at(memory, job.wide, address);
      ones += ones - (Sizes)(sum < 0);
      if (job.ties) ties += ties - (Sizes)(sum == 0);
      if (address < job.wide) *AT(Bytes, address) = (sum & ~is_new) | values[i];
      else *AT(Wide, address) = plus((Wide){AT(Wide, address)->low & ~is_wide_new.low, AT(Wide, address)->high & ~is_wide_new.high}, values[i]);
    }
    Outcome *const outcome = AT(Outcome, job.outcomes) + octet;
    wrong |= (Bytes)((ones ^ (Sizes)outcome->truth) | ties) & AT(int8_t, job.counted)[octet];
    *outcome = (Outcome){chosen(is_new, values[8], outcome->truth), outcome->truth, (Bytes)ones, (Bytes)ties};
  }
  for (const uint32_t *at = AT(uint32_t, job.copies); at < AT(uint32_t, job.copies_end); at += 2)
    *AT(Bytes, at[0]) = chosen(is_new, sum_at(memory, job.wide, sums[at[1]]), *AT(Bytes, at[0]));
  *AT(Bytes, job.wrong) = wrong;
}

/* The last key is the first frame's index, a multiple of 16. */
typedef struct {
  uint32_t batch, most, length, keys[4], sampler, codewords, roles;
} Recipe;

INLINE void mix(Draws *x, uint32_t key) {
  *x += key;
  *x = (*x ^ *x >> 16) * 0x85ebca6b;
  *x = (*x ^ *x >> 13) * 0xc2b2ae35;
  *x ^= *x >> 16;
}

/* Does for a batch what `fillRandom` and `transmit` in ../assembly/channel.ts do for a frame, and clips the values. */
static void draw(uint8_t *memory, const void *arguments) {
  const Recipe recipe = *(const Recipe *)arguments;
  const uint32_t *const last_words = AT(uint32_t, recipe.sampler);
  const uint32_t *const cells = last_words + 256;
  Octet *const octets = AT(Octet, recipe.batch);
  for (uint32_t generator = 0; generator < 4; generator++) {
    Draws s[4] = {{0}};
    for (uint32_t i = 0; i < 4; i++) {
      mix(s + i, 1 + generator + 4 * i);
      for (int key = 0; key < 3; key++) mix(s + i, recipe.keys[key]);
      s[i] += (Draws){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
      mix(s + i, recipe.keys[3]);
    }
    for (size_t column = generator; column < recipe.length; column += 4) {
      const Draws sum = s[0] + s[3], shifted = s[1] << 9;
      const Draws words = (sum << 7 | sum >> 25) + s[0];
      s[2] ^= s[0], s[3] ^= s[1], s[1] ^= s[2], s[0] ^= s[3];
      s[2] ^= shifted, s[3] = s[3] << 11 | s[3] >> 21;
      Draws levels = words >> 20;
#if LANES == 64
      levels = ((Draws)_mm512_i32gather_epi32((__m512i)levels, cells, 4) + words) >> 20;
      int crowded = _mm512_cmpgt_epu32_mask((__m512i)levels, _mm512_set1_epi32(255));
#else
      for (size_t frame = 0; frame < 16; frame++) levels[frame] = cells[levels[frame]];
      levels = (levels + words) >> 20;
      int crowded = _mm_movemask_epi8((__m128i)__builtin_convertvector(levels >> 1, Part));
#endif
      Part *const values = octets[column / 8].values + column % 8;
      *values = __builtin_convertvector(levels, Part);
      for (; crowded != 0; crowded &= crowded - 1) {
        uint8_t *const level = (uint8_t *)values + __builtin_ctz(crowded);
        while (words[__builtin_ctz(crowded)] > last_words[*level]) ++*level;
      }
    }
  }

  const Part bits = {1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128};
  const Part halves = (Part){0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1} + (int8_t)(recipe.keys[3] / 8 % 4);
  const __m128i most = _mm_set1_epi8((char)recipe.most), least = _mm_set1_epi8((char)-recipe.most);
  for (size_t first = 0; first < recipe.length; first += 8) {
    Octet *const octet = octets + first / 8;
    Part truth = {0};
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++) {
      const int8_t role = AT(int8_t, recipe.roles)[first + i];
      const Part ones = ((Part)_mm_shuffle_epi8(_mm_cvtsi32_si128(AT(int32_t, recipe.codewords)[first + i]), (__m128i)halves) & bits) == bits;
      const Part of_zero = __builtin_expect(role < 0, 1) ? octet->values[i] - 127 : (Part){0} + role;
      octet->values[i] = ((Part)_mm_max_epi8(_mm_min_epi8((__m128i)of_zero, most), least) ^ ones) - ones;
      truth += truth - ones;
    }
    octet->truth = truth;
  }
}

/* A long code's sums are read in no order, which small pages make slow. The argument is the size of the memory. */
static void prepare(uint8_t *memory, const void *arguments) {
#ifdef MADV_HUGEPAGE
  madvise(memory, *(const uint32_t *)arguments, MADV_HUGEPAGE);
#endif
}

/* ---- The few functions of Node-API that are needed. Their binary form never changes, so no header is. ---- */

typedef void *Handle;
typedef void Task(uint8_t *memory, const void *arguments);
int napi_get_cb_info(Handle env, Handle call, size_t *count, Handle *arguments, Handle *self, void **data);
int napi_get_typedarray_info(Handle env, Handle array, int *type, size_t *length, void **data, Handle *buffer, size_t *offset);
int napi_get_value_uint32(Handle env, Handle value, uint32_t *result);
int napi_create_uint32(Handle env, uint32_t value, Handle *result);
int napi_create_function(Handle env, const char *name, size_t length, Handle (*call)(Handle, Handle), void *data, Handle *result);
int napi_set_named_property(Handle env, Handle object, const char *name, Handle value);

/* Each exported function takes the memory, and the address of its arguments there. */
static Handle run(Handle env, Handle call) {
  Handle arguments[2];
  size_t count = 2;
  void *memory, *task;
  uint32_t address;
  if (!napi_get_cb_info(env, call, &count, arguments, NULL, &task) &&
      !napi_get_typedarray_info(env, arguments[0], NULL, NULL, &memory, NULL, NULL) && !napi_get_value_uint32(env, arguments[1], &address))
    ((Task *)task)(memory, (uint8_t *)memory + address);
  return NULL;
}

Handle napi_register_module_v1(Handle env, Handle exports) {
  Task *const tasks[] = {prepare, iterate, exchange, draw};
  const char *const names[] = {"prepare", "iterate", "exchange", "draw"};
  Handle value;
  for (int i = 0; i < 4; i++)
    if (!napi_create_function(env, names[i], SIZE_MAX, run, (void *)tasks[i], &value)) napi_set_named_property(env, exports, names[i], value);
  if (!napi_create_uint32(env, LANES, &value)) napi_set_named_property(env, exports, "lanes", value);
  return exports;
}
