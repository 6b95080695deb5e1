// @nestjs/typeorm, @nestjs/mapped-types, and the emitting side of @nestjs/event-emitter
import { Body, ClassSerializerInterceptor, Controller, Delete, Get, HttpCode, Injectable } from '@nestjs/common';
import {
  Module,
  NotFoundException,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { EventEmitter2 } from '@nestjs/event-emitter';
import { OmitType, PartialType } from '@nestjs/mapped-types';
import { InjectRepository, TypeOrmModule } from '@nestjs/typeorm';
import { Exclude } from 'class-transformer';
import { IsInt, Length, Min } from 'class-validator';
import { Column, DataSource, Entity, PrimaryGeneratedColumn, Repository } from 'typeorm';
import { JwtAuthGuard } from './auth.js';

@Entity()
export class Book {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @Column() pages!: number;
  @Column() @Exclude() price!: number;
}

class CreateBookDto {
  @Length(1, 80) title!: string;
  @IsInt() @Min(1) pages!: number;
  @IsInt() price!: number;
}

class UpdateBookDto extends PartialType(OmitType(CreateBookDto, ['title'] as const)) {}

@Injectable()
export class BooksService {
  constructor(
    @InjectRepository(Book) private readonly books: Repository<Book>,
    private readonly dataSource: DataSource,
    private readonly events: EventEmitter2,
  ) {}

  findAll() {
    return this.books.find();
  }

  async findOne(id: number) {
    const book = await this.books.findOneBy({ id });
    if (!book) throw new NotFoundException(`There is no book ${id}`);
    return book;
  }

  async create(fields: CreateBookDto) {
    const book = await this.books.save(this.books.create(fields));
    await this.events.emitAsync('book.created', book);
    return book;
  }

  async update(id: number, fields: UpdateBookDto) {
    await this.dataSource.transaction((manager) => manager.update(Book, id, fields));
    return this.findOne(id);
  }

  async remove(id: number) {
    const book = await this.findOne(id);
    await this.books.delete(id);
    await this.events.emitAsync('book.removed', book);
  }
}

@Controller('books')
@UseInterceptors(ClassSerializerInterceptor)
class BooksController {
  constructor(private readonly books: BooksService) {}

  @Get()
  findAll() {
    return this.books.findAll();
  }

  @Get(':id')
  findOne(@Param('id', ParseIntPipe) id: number) {
    return this.books.findOne(id);
  }

  @Post()
  @UseGuards(JwtAuthGuard)
  create(@Body() fields: CreateBookDto) {
    return this.books.create(fields);
  }

  @Patch(':id')
  @UseGuards(JwtAuthGuard)
  update(@Param('id', ParseIntPipe) id: number, @Body() fields: UpdateBookDto) {
    return this.books.update(id, fields);
  }

  @Delete(':id')
  @HttpCode(204)
  @UseGuards(JwtAuthGuard)
  remove(@Param('id', ParseIntPipe) id: number) {
    return this.books.remove(id);
  }
}

@Module({
  imports: [TypeOrmModule.forFeature([Book])],
  controllers: [BooksController],
  providers: [BooksService],
  exports: [BooksService],
})
export class BooksModule {}
