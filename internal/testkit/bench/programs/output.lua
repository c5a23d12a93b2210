local write, format, char = io.write, string.format, string.char
for i = 0, 499999 do
  write(format("%d %6d %x\n", i, i * 37 % 100003, i))
  for j = 0, 7 do write(char(97 + (i + j) % 26)) end
  write("\n")
end
