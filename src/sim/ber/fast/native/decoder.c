/* The core's min-sum on a vector of frames, as a Node add-on for x86-64. It is ../assembly/decoder.ts with wider vectors, and
   follows the same steps in the same memory. Questions are cut to a byte, so the table must level off by 127. */
#include <immintrin.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

/* Operators do the rest, but C has none for what is named through this. */
#if defined __AVX512BW__
#define LANES 64
#define OP(name, a, b) _mm512_##name((__m512i)(a), (__m512i)(b))
#elif defined __AVX2__
#define LANES 32
#define OP(name, a, b) _mm256_##name((__m256i)(a), (__m256i)(b))
#else
#define LANES 16
#define OP(name, a, b) _mm_##name((__m128i)(a), (__m128i)(b))
#endif

typedef int8_t Bytes __attribute__((vector_size(LANES), may_alias));
typedef uint8_t Sizes __attribute__((vector_size(LANES), may_alias));
typedef int16_t Words __attribute__((vector_size(LANES), may_alias));
typedef int32_t Flags __attribute__((vector_size(LANES)));

/* Of every 16 lanes, the first half has eight and the second the others. */
typedef struct {
  Words low, high;
} Sum;

/* A stale edge: the Q that it will be asked, its new answer, and the answer that the sum holds. */
typedef struct {
  Sum question;
  Bytes answer, held;
} Stale;

/* A fresh edge of the check at hand: Q, and as bytes Q and S. */
typedef struct {
  Sum question;
  Bytes cut, decision;
} Fresh;

/* What is known of a check's questions. */
typedef struct {
  Sizes least, second;
  Bytes signs;
} Check;

/* Addresses are offsets into the memory. decoder.ts fills this in, in the same order. */
typedef struct {
  uint32_t steps, steps_end, answers, scratch, keep, dirty, counts, sums, copies, copies_end;
  uint32_t lanes, inputs, outputs, length, most, table, clip, ceiling, has_begun;
} Core;

#define AT(type, address) ((type *)(memory + (address)))
#define INLINE static inline __attribute__((always_inline))

INLINE Sizes every(uint32_t value) { return (Sizes){0} + (uint8_t)value; }
INLINE Bytes flag(uint32_t word) { return (Bytes)((Flags){0} + (int32_t)word); }
INLINE Sizes lesser(Sizes a, Sizes b) { return (Sizes)OP(min_epu8, a, b); }
INLINE Sizes size_of(Bytes a) { return lesser((Sizes)a, -(Sizes)a); }
INLINE Bytes cut(Sum a) { return (Bytes)OP(packs_epi16, a.low, a.high); }
INLINE Sum widened(Bytes a) { return (Sum){(Words)OP(unpacklo_epi8, a, a) >> 8, (Words)OP(unpackhi_epi8, a, a) >> 8}; }
INLINE Sum plus(Sum a, Bytes b) { return (Sum){a.low + widened(b).low, a.high + widened(b).high}; }
INLINE Sum minus(Sum a, Bytes b) { return (Sum){a.low - widened(b).low, a.high - widened(b).high}; }

/* The answer for a magnitude. Each vector of the table has 16 answers, repeated. An index of 128 or more picks 0. */
INLINE Bytes weakened(const Bytes *table, uint32_t clip, Sizes size) {
  Sizes index = lesser(size, every(clip));
  Bytes answer = {0};
  for (uint32_t part = 0; part <= clip / 16; part++, index -= 16)
    answer |= (Bytes)OP(shuffle_epi8, table[part], OP(adds_epu8, index, every(112)));
  return answer;
}

INLINE void ask(Check *check, Bytes question) {
  check->second = lesser(check->second, (Sizes)OP(max_epu8, check->least, size_of(question)));
  check->least = lesser(check->least, size_of(question));
  check->signs ^= question;
}

INLINE Bytes answer_to(const Check *check, Bytes usual, Bytes change, Bytes question) {
  const Bytes size = usual ^ (change & (size_of(question) == check->least)), negative = (check->signs ^ question) < 0;
  return (size ^ negative) - negative;
}

/* Takes the parities of a check in the sign bits, and hands them on. */
INLINE Bytes counted(uint8_t *memory, uint32_t counts, Bytes parity) {
  if (counts != 0)
    for (int i = 0; i < LANES; i++) AT(uint16_t, counts)[i] += parity[i] < 0;
  return parity;
}

/* Leaves a negative byte for each frame whose iteration was not clean. */
static void iterate(uint8_t *memory, const Core core) {
  const Bytes keep = *AT(Bytes, core.keep), *const table = AT(Bytes, core.table);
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
      for (size_t line = 0; line < sizeof(Sum); line += 64) __builtin_prefetch(memory + at[2] + line);
      __builtin_prefetch(old + 32);
      const Sum sum = *AT(Sum, at[0]), question = minus(sum, *old++ & keep);
      *edge = (Fresh){question, cut(question), cut(sum)};
      ask(&check, cut(question));
    }
    for (const uint32_t *at = stale; at < updates; at++) ask(&check, cut(AT(Stale, *at)->question));
    const Bytes usual = weakened(table, core.clip, check.least);
    const Bytes change = usual ^ (is_alone ? (Bytes)every(core.ceiling) : weakened(table, core.clip, check.second));

    Bytes parity = {0};
    edge = AT(Fresh, core.scratch);
    for (const uint32_t *at = fresh; at < stale; at += 3, edge++) {
      const Bytes answer = answer_to(&check, usual, change, edge->cut);
      const Sum sum = plus(edge->question, answer);
      dirty |= (cut(sum) ^ edge->decision) & flag(at[1]);
      parity ^= cut(sum);
      *AT(Sum, at[0]) = sum;
      *held++ = answer;
    }
    if (stale == updates) dirty |= counted(memory, core.counts, parity);
    else *parity_record = parity;
    for (const uint32_t *at = stale; at < updates; at++)
      AT(Stale, *at)->answer = answer_to(&check, usual, change, cut(AT(Stale, *at)->question));

    for (const uint32_t *at = updates; at < step; at += 5) {
      Stale *const record = AT(Stale, at[1]);
      const Sum before = *AT(Sum, at[0]);
      record->question = minus(before, record->held & (keep | flag(at[2] == 0 ? at[3] : 0)));
      if (at[2] == 0) continue;
      record->held = record->answer;
      const Bytes decision = cut(*AT(Sum, at[0]) = plus(record->question, record->answer));
      dirty |= (decision ^ cut(before)) & flag(at[3]);
      dirty |= counted(memory, core.counts, (*AT(Bytes, at[2]) ^= decision) & flag(at[4]));
    }
  }
  *AT(Bytes, core.dirty) = dirty;
}

/* The sums of this many columns stay in the nearest cache while every lane is served. */
#define CHUNK 128

/* For each of the lanes that are listed, takes its decisions, and puts a new frame's channel values in their place. */
static void exchange(uint8_t *memory, const Core core, uint32_t count) {
  const int8_t most = (int8_t)core.most;
  int8_t *const inputs = AT(int8_t, core.inputs);
  for (size_t i = 0; i < count * (size_t)core.length; i++) inputs[i] = inputs[i] > most ? most : inputs[i] < -most ? -most : inputs[i];
  size_t places[LANES];
  Bytes listed = {0};
  for (size_t k = 0; k < count; k++) {
    const size_t lane = AT(uint8_t, core.lanes)[k];
    places[k] = (lane & 8 ? LANES / 2 : 0) + lane / 16 * 8 + lane % 8;
    listed[lane] = -1;
  }
  const Sum is_new = widened(listed);
  for (size_t first = 0; first < core.length; first += CHUNK) {
    const size_t columns = core.length - first < CHUNK ? core.length - first : CHUNK;
    for (size_t k = 0; k < count; k++) {
      const int8_t *const input = inputs + k * core.length;
      int8_t *const output = AT(int8_t, core.outputs) + k * core.length + first;
      int16_t old[CHUNK], *sum = AT(int16_t, core.sums) + first * LANES + places[k];
#pragma GCC unroll 8
      for (size_t i = 0; i < columns; i++) old[i] = sum[i * LANES], sum[i * LANES] = input[first + i];
      for (size_t i = 0; i < columns; i++) output[i] = (old[i] > 0) - (old[i] < 0);
    }
  }
  for (const uint32_t *at = AT(uint32_t, core.copies); at < AT(uint32_t, core.copies_end); at += 2) {
    Sum *const question = AT(Sum, at[0]), *const sum = AT(Sum, core.sums) + at[1];
    question->low ^= (question->low ^ sum->low) & is_new.low;
    question->high ^= (question->high ^ sum->high) & is_new.high;
  }
}

/* The few functions of Node-API that are needed. Their binary form never changes, so no header is. */
typedef void *Handle;
int napi_get_cb_info(Handle env, Handle call, size_t *count, Handle *arguments, Handle *self, void **data);
int napi_get_typedarray_info(Handle env, Handle array, int *type, size_t *length, void **data, Handle *buffer, size_t *offset);
int napi_get_value_uint32(Handle env, Handle value, uint32_t *result);
int napi_create_uint32(Handle env, uint32_t value, Handle *result);
int napi_create_function(Handle env, const char *name, size_t length, Handle (*call)(Handle, Handle), void *data, Handle *result);
int napi_set_named_property(Handle env, Handle object, const char *name, Handle value);

/* run(memory, address of a Core, count) exchanges the frames of that many lanes. With a count of 0 it iterates. */
static Handle run(Handle env, Handle call) {
  Handle arguments[3];
  size_t count = 3, bytes;
  void *memory;
  uint32_t core, lanes;
  if (napi_get_cb_info(env, call, &count, arguments, NULL, NULL) ||
      napi_get_typedarray_info(env, arguments[0], NULL, &bytes, &memory, NULL, NULL) ||
      napi_get_value_uint32(env, arguments[1], &core) || napi_get_value_uint32(env, arguments[2], &lanes))
    return NULL;
  Core *const settings = (Core *)((uint8_t *)memory + core);
#ifdef MADV_HUGEPAGE
  /* A long code's sums are read in no order, which small pages make slow. */
  if (!settings->has_begun) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  settings->has_begun = 1;
  if (lanes > 0) exchange(memory, *settings, lanes);
  else iterate(memory, *settings);
  return NULL;
}

Handle napi_register_module_v1(Handle env, Handle exports) {
  Handle value;
  if (!napi_create_function(env, "run", 3, run, NULL, &value)) napi_set_named_property(env, exports, "run", value);
  if (!napi_create_uint32(env, LANES, &value)) napi_set_named_property(env, exports, "lanes", value);
  return exports;
}
