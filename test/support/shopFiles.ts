/** Two related tables, small enough to check answers by eye. */
export const shopFiles = {
  'suppliers.csv': [
    'supplier_id,name,town,founded',
    '1,Alder Works,Leeds,1990-03-25',
    '2,Birch Mill,York,2004-11-02',
    '3,Cedar Yard,Leeds,2015-06-30',
  ].join('\n'),
  'products.csv': [
    'product_id,name,supplier_id,price,weight,in_stock',
    '1,Desk,1,120,30,true',
    '2,Shelf,1,80,45,true',
    '3,Lamp,2,35,2,false',
    '4,Stool,1,20,5,true',
    '5,Pencil,2,1,0.01,true',
    '6,Ruler,3,2,0.05,false',
  ].join('\n'),
};
