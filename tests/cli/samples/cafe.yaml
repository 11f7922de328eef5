Boisson:
  Café: [Crème]
  Thé:
Infusion:
  - Café
