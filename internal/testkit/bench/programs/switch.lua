local PUSH, LOAD, STORE, ADD, MULTIPLY, MODULO, LOOP, HALT = 0, 1, 2, 3, 4, 5, 6, 7

local code = {
  LOAD, 1, PUSH, 30011, MODULO, STORE, 3,
  LOAD, 3, LOAD, 3, MULTIPLY, LOAD, 2, ADD, PUSH, 1000003, MODULO, STORE, 2,
  LOAD, 1, PUSH, -1, ADD, STORE, 1, LOAD, 1, LOOP, 1, HALT,
}
local stack, memory = {}, {1000000, 0, 0}

local pc, top = 1, 0
while true do
  local op = code[pc]
  pc = pc + 1
  if op == PUSH then top = top + 1; stack[top] = code[pc]; pc = pc + 1
  elseif op == LOAD then top = top + 1; stack[top] = memory[code[pc]]; pc = pc + 1
  elseif op == STORE then memory[code[pc]] = stack[top]; top = top - 1; pc = pc + 1
  elseif op == ADD then top = top - 1; stack[top] = stack[top] + stack[top + 1]
  elseif op == MULTIPLY then top = top - 1; stack[top] = stack[top] * stack[top + 1]
  elseif op == MODULO then top = top - 1; stack[top] = stack[top] % stack[top + 1]
  elseif op == LOOP then
    if stack[top] ~= 0 then pc = code[pc] else pc = pc + 1 end
    top = top - 1
  else
    print(memory[2])
    return
  end
end
