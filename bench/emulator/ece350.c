/* The baseline: a pre-decoded switch interpreter for ece350.
   It reads a program's words in decimal, and prints the steps that it took and the registers. */
#include <stdint.h>
#include <stdio.h>

enum { SIZE = 4096, STATUS = 30, LINK = 31, NOWHERE = 32 };
/* An ALU operation is numbered 32 past its code. */
enum { J = 1, BNE, JAL, JR, ADDI, BLT, SW, LW, SETX = 21, BEX, ADD = 32, SUB, AND, OR, SLL, SRA, MUL, DIV };

typedef struct {
  uint8_t op, written, rd, rs, rt;
  int32_t n;
} Decoded;

static Decoded code[SIZE];
static int32_t memory[SIZE], r[NOWHERE + 1];

static Decoded decode(uint32_t word) {
  Decoded d = {word >> 27, 0, word >> 22 & 31, word >> 17 & 31, word >> 12 & 31, (int32_t)(word << 15) >> 15};
  d.written = d.rd ? d.rd : NOWHERE;
  if (d.op == J || d.op == JAL || d.op == SETX || d.op == BEX) d.n = word & 0x7FFFFFF;
  if (d.op == 0) {
    d.op = ADD + (word >> 2 & 31);
    d.n = word >> 7 & 31;
  }
  return d;
}

static inline void write_checked(const Decoded *d, int64_t result, int exception) {
  if (result == (int32_t)result) r[d->written] = result;
  else r[STATUS] = exception;
}

int main(void) {
  uint32_t end = 0, pc = 0, word;
  uint64_t steps = 0;
  while (end < SIZE && scanf("%u", &word) == 1) code[end++] = decode(word);

  for (; pc < end; steps++) {
    const Decoded *d = &code[pc++];
    switch (d->op) {
      case ADD: write_checked(d, (int64_t)r[d->rs] + r[d->rt], 1); break;
      case ADDI: write_checked(d, (int64_t)r[d->rs] + d->n, 2); break;
      case SUB: write_checked(d, (int64_t)r[d->rs] - r[d->rt], 3); break;
      case MUL: write_checked(d, (int64_t)r[d->rs] * r[d->rt], 4); break;
      case DIV:
        if (r[d->rt]) r[d->written] = (int64_t)r[d->rs] / r[d->rt];
        else r[STATUS] = 5;
        break;
      case AND: r[d->written] = r[d->rs] & r[d->rt]; break;
      case OR: r[d->written] = r[d->rs] | r[d->rt]; break;
      case SLL: r[d->written] = (uint32_t)r[d->rs] << d->n; break;
      case SRA: r[d->written] = r[d->rs] >> d->n; break;
      case SW: memory[((uint32_t)r[d->rs] + d->n) % SIZE] = r[d->rd]; break;
      case LW: r[d->written] = memory[((uint32_t)r[d->rs] + d->n) % SIZE]; break;
      case BNE: if (r[d->rd] != r[d->rs]) pc = (pc + d->n) % SIZE; break;
      case BLT: if (r[d->rd] < r[d->rs]) pc = (pc + d->n) % SIZE; break;
      case J: pc = d->n % SIZE; break;
      case JAL: r[LINK] = pc; pc = d->n % SIZE; break;
      case JR: pc = (uint32_t)r[d->rd] % SIZE; break;
      case SETX: r[STATUS] = d->n; break;
      case BEX: if (r[STATUS]) pc = d->n % SIZE; break;
      default: return 1;
    }
  }

  printf("%llu", (unsigned long long)steps);
  for (int index = 0; index < NOWHERE; index++) printf(" %u", (uint32_t)r[index]);
  return 0;
}
