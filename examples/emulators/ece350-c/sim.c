/* An ECE 350 simulator that knows nothing of assay: sim PROGRAM.hex [DATA.hex] */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIZE = 4096, STATUS = 30, RA = 31, MOST_STEPS = 10000000 };

static uint32_t rom[SIZE], ram[SIZE];
static int32_t reg[32];

/* Reads hex words and @addresses, and returns the address after the last word. */
static uint32_t load(const char *name, uint32_t *memory) {
  FILE *file = fopen(name, "r");
  char word[16];
  uint32_t address = 0;
  if (!file) {
    perror(name);
    exit(1);
  }
  while (fscanf(file, "%15s", word) == 1) {
    if (word[0] == '@') address = strtoul(word + 1, NULL, 16);
    else memory[address++ % SIZE] = strtoul(word, NULL, 16);
  }
  fclose(file);
  return address;
}

/* A result that overflows leaves rd alone, and puts its code in r30. */
static void write_checked(int rd, int64_t result, int code) {
  if (result < INT32_MIN || result > INT32_MAX) reg[STATUS] = code;
  else reg[rd] = (int32_t)result;
}

static void illegal(uint32_t word) {
  fprintf(stderr, "illegal instruction %08x\n", word);
  exit(2);
}

static void alu(uint32_t word, int rd, int64_t a, int64_t b) {
  int shamt = word >> 7 & 31;
  switch (word >> 2 & 31) {
    case 0: write_checked(rd, a + b, 1); break;
    case 1: write_checked(rd, a - b, 3); break;
    case 2: reg[rd] = a & b; break;
    case 3: reg[rd] = a | b; break;
    case 4: reg[rd] = (uint32_t)a << shamt; break;
    case 5: reg[rd] = a >> shamt; break;
    case 6: write_checked(rd, a * b, 4); break;
    case 7: if (b == 0) reg[STATUS] = 5; else reg[rd] = a / b; break;
    default: illegal(word);
  }
}

static uint32_t step(uint32_t pc) {
  uint32_t word = rom[pc], target = word & 0x7FFFFFF, next = pc + 1;
  int rd = word >> 22 & 31;
  int64_t a = reg[word >> 17 & 31], n = (int32_t)(word << 15) >> 15;
  switch (word >> 27) {
    case 0: alu(word, rd, a, reg[word >> 12 & 31]); break;
    case 1: next = target; break;                          /* j */
    case 2: if (reg[rd] != a) next += n; break;            /* bne */
    case 3: reg[RA] = next; next = target; break;          /* jal */
    case 4: next = reg[rd]; break;                         /* jr */
    case 5: write_checked(rd, a + n, 2); break;            /* addi */
    case 6: if (reg[rd] < a) next += n; break;             /* blt */
    case 7: ram[(a + n) & (SIZE - 1)] = reg[rd]; break;    /* sw */
    case 8: reg[rd] = ram[(a + n) & (SIZE - 1)]; break;    /* lw */
    case 21: reg[STATUS] = target; break;                  /* setx */
    case 22: if (reg[STATUS] != 0) next = target; break;   /* bex */
    default: illegal(word);
  }
  reg[0] = 0;
  return next;
}

int main(int argc, char **argv) {
  uint32_t pc = 0, end;
  long steps = 0;
  if (argc < 2) {
    fprintf(stderr, "usage: sim PROGRAM.hex [DATA.hex]\n");
    return 1;
  }
  end = load(argv[1], rom);
  if (argc > 2) load(argv[2], ram);
  printf("Loaded %u instructions\n", end);

  /* The run ends past the last instruction, or at a j to itself. */
  while (pc < end && rom[pc] != (1u << 27 | pc)) {
    if (++steps > MOST_STEPS) {
      fprintf(stderr, "giving up\n");
      return 3;
    }
    pc = step(pc);
  }

  printf("Halted after %ld steps\npc = %u\n", steps, pc);
  for (int i = 0; i < 32; i++) printf("r%d = %d\n", i, reg[i]);
  for (int i = 0; i < SIZE; i++) {
    if (ram[i] != 0) printf("mem[%d] = %d\n", i, (int32_t)ram[i]);
  }
  return 0;
}
