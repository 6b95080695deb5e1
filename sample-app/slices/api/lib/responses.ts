import { Type } from 'class-transformer';
import { IsInt, IsString, ValidateNested } from 'class-validator';

// What the API answers with, for its documentation.

export class Book {
  @IsInt() id!: number;
  @IsString() title!: string;
  @IsString() author!: string;
  @IsInt() year!: number;
}

export class BookPage {
  @ValidateNested() @Type(() => Book) books!: Book[];
  @IsInt() page!: number;
  @IsInt() total!: number;
}
